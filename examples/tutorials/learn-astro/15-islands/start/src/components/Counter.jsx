import { useState } from 'preact/hooks';

export default function Counter({ start = 0 }) {
  const [count, setCount] = useState(start);
  return (
    <p>
      Meteors so far: <output>{count}</output> <button onClick={() => setCount(count + 1)}>I saw one</button>
    </p>
  );
}
