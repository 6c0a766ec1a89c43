/** @jsxImportSource solid-js */
import { createSignal, For } from 'solid-js';
import { cleared, keys, press } from '../../calculator';

// Solid runs this function once. A key press updates only the text that reads the signal.
export default function SolidCalculator() {
  const [state, setState] = createSignal(cleared);

  return (
    <div class="calculator">
      <output>{state().display}</output>
      <For each={keys}>
        {(key) => <button onClick={() => setState(press(state(), key))}>{key}</button>}
      </For>
    </div>
  );
}
