// Holds a part of the page, so that its failure to load or to render leaves the rest and the user's work alone.
import { Component, type ReactNode, Suspense } from 'react';
import { messageOf } from '../../language/errors.ts';
import { Button } from './button.tsx';

interface BoundaryProps {
  readonly children: ReactNode;
  /** Further buttons to show after a failure. */
  readonly rescue?: ReactNode;
}

interface BoundaryState {
  readonly failure?: string;
}

export class Boundary extends Component<BoundaryProps, BoundaryState> {
  override state: BoundaryState = {};

  static getDerivedStateFromError(error: unknown): BoundaryState {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined) return <Suspense>{this.props.children}</Suspense>;
    // A script that failed to load is not asked for again until the page is.
    const unloaded = /dynamically imported|module script|preload/i.test(failure);
    return (
      <div className="notice error failure" role="alert">
        <span>
          {unloaded
            ? 'This could not be loaded. Check the connection.'
            : `This could not be shown: ${failure}`}
        </span>
        {!unloaded && <Button onClick={() => this.setState({ failure: undefined })}>Try again</Button>}
        {this.props.rescue}
        <Button onClick={() => location.reload()}>Reload</Button>
      </div>
    );
  }
}
