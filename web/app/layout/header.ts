import { css, html, nothing } from 'lit';
import { customElement } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { Ellipsis, GraduationCap, Moon, Share2, Sun, SunMoon } from 'lucide-static';
import { icon } from '../../ui/icon.ts';
import { mark } from '../../ui/mark.ts';
import '../../ui/menu.ts';
import type { MenuItem } from '../../ui/menu.ts';
import { commands, menuItem, type Command } from '../commands/commands.ts';
import { ShellElement } from '../state/shell-element.ts';
import { shell } from '../state/shell.ts';

const TUTORIAL = 'tutorial.html';

const themes = [
  { theme: 'system', label: 'System theme', icon: SunMoon },
  { theme: 'light', label: 'Light theme', icon: Sun },
  { theme: 'dark', label: 'Dark theme', icon: Moon },
] as const;

const themeItems = (): MenuItem[] =>
  themes.map(({ theme, ...item }) => ({
    ...item,
    checked: shell.preferences.theme === theme,
    run: () => shell.prefer({ theme }),
  }));

function menuGroups(): MenuItem[][] {
  const { projects, examples, importFiles, importFolder, download, bugReport, quickOpen, shortcuts } = commands;
  const tutorial = { label: 'Tutorial', icon: GraduationCap, run: () => location.assign(TUTORIAL) };
  const groups: Command[][] = [
    [commands.open, importFiles, importFolder, download],
    [...(shell.narrow ? [commands.build] : []), commands.runOnNode, commands.stackBlitz],
    [commands.compare, commands.bisect, bugReport],
    shell.narrow ? [quickOpen] : [quickOpen, commands.palette, shortcuts],
  ];
  const items = (groups: Command[][]) => groups.map((group) => group.map(menuItem));
  return shell.narrow ? [...items([[projects, examples, tutorial], ...groups]), themeItems()] : items(groups);
}

@customElement('orrery-header')
export class Header extends ShellElement {
  override render() {
    const { session, narrow } = shell;
    return html`
      <h1>${mark(26)}<span class=${narrow ? 'visually-hidden' : ''}>Orrery</span></h1>
      <input
        aria-label="Project title"
        placeholder=${session ? 'Untitled' : ''}
        maxlength="200"
        autocomplete="off"
        spellcheck="false"
        ?disabled=${!session}
        .value=${live(session?.workspace.settings.title ?? '')}
        @input=${this.#rename}
        @keydown=${({ key }: KeyboardEvent) => key === 'Enter' && commands.editor.run()}
      />
      <span class="saving truncate">${this.#renderSaving()}</span>
      ${narrow ? nothing : this.#renderPlaces()}
      <orrery-menu label="More" .groups=${menuGroups()}>${icon(Ellipsis)}</orrery-menu>
      ${narrow ? nothing : this.#renderBuild()}
      <button class="primary" ?disabled=${!session} @click=${commands.share.run}>${icon(Share2)}Share</button>
    `;
  }

  #renderBuild() {
    const { label, icon: svg, run } = commands.build;
    return html`<button class="outlined" ?disabled=${!shell.workspace?.sandbox} @click=${run}>
      ${icon(svg)}${label}
    </button>`;
  }

  #renderSaving() {
    const autosave = shell.session?.autosave;
    if (autosave?.fault) return html`<strong>Not saved</strong>`;
    return autosave?.edited && !shell.narrow ? 'Saved in this browser' : nothing;
  }

  #renderPlaces() {
    const button = ({ label, icon: svg, run }: Command, kind = '') =>
      html`<button class=${kind} @click=${run}>${icon(svg!)}${label}</button>`;
    const current = themes.find(({ theme }) => theme === shell.preferences.theme) ?? themes[0];
    return html`
      <nav aria-label="Orrery">
        ${button(commands.examples)} ${button({ ...commands.open, label: 'Open' }, 'optional')}
        ${button(commands.projects)}
        <a class="button" href=${TUTORIAL}>${icon(GraduationCap)}Tutorial</a>
      </nav>
      <orrery-menu label="Theme" .groups=${[themeItems()]}>${icon(current.icon)}</orrery-menu>
    `;
  }

  #rename({ target }: Event) {
    shell.workspace?.configure({ title: (target as HTMLInputElement).value });
  }

  static override styles = css`
    :host {
      display: flex;
      align-items: center;
      gap: 4px;
      height: 48px;
      padding: 0 10px 0 12px;
    }
    h1 {
      display: flex;
      align-items: center;
      gap: 8px;
      margin: 0;
      font-size: 17px;
      font-weight: 650;
      letter-spacing: -0.02em;
    }
    h1::after {
      content: '';
      height: 18px;
      margin: 0 0 0 6px;
      border-left: 1px solid var(--orrery-border);
      rotate: 18deg;
    }
    input {
      min-width: 70px;
      max-width: 340px;
      border-color: transparent;
      background: none;
      font-size: 14px;
      font-weight: 500;
      text-overflow: ellipsis;
      field-sizing: content;
    }
    input:hover {
      background: var(--orrery-hover);
    }
    input:focus {
      background: var(--orrery-background);
    }
    .saving {
      flex: 1;
      color: var(--orrery-muted);
      font-size: 12px;
    }
    .saving:has(strong) {
      flex: 1 0 auto;
      color: var(--orrery-error);
    }
    nav {
      display: flex;
      margin-right: 4px;
      padding-right: 8px;
      border-right: 1px solid var(--orrery-border);
    }
    /* The same command is under More. */
    @media (max-width: 920px) {
      .optional {
        display: none;
      }
    }
    nav .icon {
      color: var(--orrery-muted);
    }
    .outlined,
    .primary {
      --icon-size: 14px;
      min-height: 30px;
      margin-left: 6px;
      padding: 0 13px;
    }
  `;
}
