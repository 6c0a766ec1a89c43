import { css } from 'lit';

export const bisectStyles = css`
  :host {
    --width: 760px;
  }
  form {
    display: grid;
    grid-template-columns: 100%;
    gap: 12px;
  }
  .fields,
  .steps {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
  }
  .fields label {
    display: grid;
    gap: 4px;
  }
  .page {
    flex: 1 1 160px;
  }
  input[type='checkbox'] {
    flex: none;
    margin: 0;
  }
  orrery-preview {
    height: max(220px, 52dvh);
  }
  .current {
    min-height: 42px;
  }
  .current > .grow {
    flex-basis: 260px;
  }
  .question {
    outline: none;
  }
  .question .muted {
    margin-left: 6px;
  }
  .steps li {
    padding: 1px 8px;
    border: 1px solid var(--orrery-border);
    border-radius: 10px;
    font-size: 12px;
  }
`;
