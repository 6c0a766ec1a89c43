// The arithmetic, which knows nothing of either framework.
const operations = {
  '÷': (a: number, b: number) => a / b,
  '×': (a: number, b: number) => a * b,
  '−': (a: number, b: number) => a - b,
  '+': (a: number, b: number) => a + b,
};

type Operator = keyof typeof operations;

export interface State {
  display: string;
  /** Whether the next digit is added to the display, or replaces it. */
  typing: boolean;
  pending?: { left: number; operator: Operator };
}

export const keys = [...'789÷456×123−C0.+='];

export const cleared: State = { display: '0', typing: false };

const isOperator = (key: string): key is Operator => key in operations;

function settle({ display, pending }: State): string {
  if (!pending) return display;
  const result = operations[pending.operator](pending.left, Number(display));
  return Number.isFinite(result) ? String(Number(result.toPrecision(10))) : 'Error';
}

export function press(state: State, key: string): State {
  if (key === 'C') return cleared;
  if (key === '=') return { display: settle(state), typing: false };
  if (isOperator(key)) {
    const display = state.typing ? settle(state) : state.display;
    return { display, typing: false, pending: { left: Number(display), operator: key } };
  }

  const typed = state.typing ? state.display : '0';
  if (typed.length >= 10 || (key === '.' && typed.includes('.'))) return state;
  return { ...state, typing: true, display: typed === '0' && key !== '.' ? key : typed + key };
}
