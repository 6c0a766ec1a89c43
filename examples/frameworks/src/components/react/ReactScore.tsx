/** @jsxImportSource react */
import { useSyncExternalStore } from 'react';
import { add, score } from '../../score';

const subscribe = (onChange: () => void) => score.listen(onChange);

export default function ReactScore({ step }: { step: number }) {
  const value = useSyncExternalStore(subscribe, () => score.get(), () => 0);

  return (
    <section className="island react">
      <h2>React</h2>
      <output>{value}</output>
      <button onClick={() => add(step)}>Add {step}</button>
    </section>
  );
}
