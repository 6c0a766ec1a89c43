// Astro's form for a new issue, and GitHub's limits.

export const ISSUE_LENGTH = 65_536;

/** GitHub shows a link of some thousands of characters as plain text (github/markup#1657). It states no limit. */
export const RENDERED_LINK_LENGTH = 4000;

export interface Fields {
  info: string;
  description: string;
  /** The link, or a sentence that says where the project is. The form has one line for it. */
  reproduction: string;
}

const FORM = 'https://github.com/withastro/astro/issues/new?template=---01-bug-report.yml';

/** GitHub refuses an address of about 8,200 characters, and its sign-in page has to hold this one inside its own. */
const LONGEST_ADDRESS = 6000;

/** The address of Astro's issue form with as many fields filled in as an address holds. */
export function issueForm({ info, description, reproduction }: Fields): {
  address: string;
  unfilled: (keyof Fields)[];
} {
  const fields = [
    ['info', 'astro-info', info],
    ['reproduction', 'bug-reproduction', reproduction],
    ['description', 'bug-description', description],
  ] as const;
  let address = FORM;
  const unfilled: (keyof Fields)[] = [];
  for (const [field, id, value] of fields) {
    const longer = `${address}&${new URLSearchParams({ [id]: value })}`;
    if (longer.length <= LONGEST_ADDRESS) address = longer;
    else unfilled.push(field);
  }
  return { address, unfilled };
}
