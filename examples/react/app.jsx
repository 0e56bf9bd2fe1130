import { Prompt, Terminal } from "glasstty";
import "glasstty/view";
import { useEffect, useState } from "react";

/** The terminal lives in the component's state, so its text outlasts the element that shows it. */
export function App() {
  const [terminal] = useState(() => new Terminal());
  const [isShown, setShown] = useState(true);
  const [notes, setNotes] = useState([]);

  useEffect(() => {
    const prompt = new Prompt(terminal);
    async function readNotes() {
      const note = await prompt.readLine("note> ");
      if (note === null) return;
      setNotes((earlier) => [...earlier, note]);
      readNotes();
    }
    terminal.reset();
    readNotes();
    return () => prompt.close();
  }, [terminal]);

  return (
    <>
      <h1>GlassTTY in React</h1>
      <p>
        <button type="button" onClick={() => setShown(!isShown)}>
          {isShown ? "Hide" : "Show"} the terminal
        </button>
      </p>
      {isShown && <glass-terminal terminal={terminal} label="Notes" style={{ height: 240 }} />}
      <p>
        Notes: <output>{notes.join(", ")}</output>
      </p>
    </>
  );
}
