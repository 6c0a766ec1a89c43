/** @jsxImportSource react */
import { useReducer } from 'react';
import { cleared, keys, press } from '../../calculator';

// React runs this function again after each key press, and applies what differs.
export default function ReactCalculator() {
  const [state, dispatch] = useReducer(press, cleared);

  return (
    <div className="calculator">
      <output>{state.display}</output>
      {keys.map((key) => (
        <button key={key} onClick={() => dispatch(key)}>
          {key}
        </button>
      ))}
    </div>
  );
}
