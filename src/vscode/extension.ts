// The VS Code extension. It starts `psoa2tptp lsp`, which does all the work.
import { workspace, type ExtensionContext } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';

export async function activate({ subscriptions }: ExtensionContext): Promise<void> {
  const [command, ...args] = workspace.getConfiguration('psoa').get<string[]>('server')!;
  // On Windows, npm installs a command as a batch file.
  const server = { command, args, options: { shell: process.platform === 'win32' } };
  const client = new LanguageClient('psoa', 'PSOA RuleML', server, {
    documentSelector: [{ language: 'psoa' }],
  });
  subscriptions.push(client);
  await client.start();
}
