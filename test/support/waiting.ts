/** Resolves once a program from `start` has printed this on "stdout" or "stderr", with the match. Rejects if it ends first. */
export function printed({ child, output, done }, name, pattern) {
  return new Promise((resolve, reject) => {
    const look = () => pattern.test(output[name]) && resolve(pattern.exec(output[name]));
    child[name].on("data", look);
    look();
    done.then((result) => reject(new Error(`${pattern} was never printed: ${JSON.stringify(result)}`)));
  });
}

/** Resolves once the condition holds, for what raises no event. The test's own time limit is the only one. */
export async function eventually(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 5));
}
