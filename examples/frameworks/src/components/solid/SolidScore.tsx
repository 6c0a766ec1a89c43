/** @jsxImportSource solid-js */
import { createSignal, onCleanup, onMount } from 'solid-js';
import { add, score } from '../../score';

export default function SolidScore(props: { step: number }) {
  const [value, setValue] = createSignal(0);
  onMount(() => onCleanup(score.subscribe((next) => setValue(next))));

  return (
    <section class="island solid">
      <h2>Solid</h2>
      <output>{value()}</output>
      <button onClick={() => add(props.step)}>Add {props.step}</button>
    </section>
  );
}
