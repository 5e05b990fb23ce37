// Buttons: plain, with only an icon, and for a command.
import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { showKeys } from '../commands/shortcuts.ts';
import { commandNamed, runCommand, useCommandState } from '../commands/table.ts';

export interface ButtonProps extends ComponentProps<'button'> {
  readonly variant?: 'plain' | 'primary' | 'quiet';
  readonly icon?: LucideIcon;
}

export function Button({
  variant = 'plain',
  icon: Icon,
  className = '',
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button ${variant} ${className}`} {...rest}>
      {Icon && <Icon size={15} aria-hidden />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { label: string; icon: LucideIcon }): ReactNode {
  return <Button variant="quiet" className="icon" aria-label={label} title={label} {...rest} />;
}

/** Shows the command's icon alone, unless it has none or `children` give it a caption. */
export function CommandButton({
  command: id,
  children,
  ...rest
}: Omit<ButtonProps, 'command'> & { command: string }): ReactNode {
  const command = commandNamed(id);
  const { enabled, checked } = useCommandState(command);
  const { title, icon, keys } = command;
  const props = {
    title: keys ? `${title} (${showKeys(keys[0])})` : title,
    disabled: !enabled,
    'aria-pressed': checked,
    onClick: () => runCommand(id),
    ...rest,
  };
  if (icon && !children) return <IconButton label={title} icon={icon} {...props} />;
  return (
    <Button icon={icon} {...props}>
      {children ?? title}
    </Button>
  );
}
