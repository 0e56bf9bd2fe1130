/** Runs a script's body. A failure ends it with the message alone, which says what to do. */
export async function runCommand(body: (args: string[]) => void | Promise<void>): Promise<void> {
  try {
    await body(process.argv.slice(2));
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
