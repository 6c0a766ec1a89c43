/** @jsxImportSource preact */
import { useEffect, useState } from 'preact/hooks';
import { add, score } from '../../score';

export default function PreactScore({ step }: { step: number }) {
  const [value, setValue] = useState(0);
  useEffect(() => score.subscribe((next) => setValue(next)), []);

  return (
    <section class="island preact">
      <h2>Preact</h2>
      <output>{value}</output>
      <button onClick={() => add(step)}>Add {step}</button>
    </section>
  );
}
