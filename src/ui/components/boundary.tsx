// Holds a part of the page that loads lazily, so that its failure leaves the rest and the user's work alone.
import { Component, type ReactNode, Suspense } from 'react';
import { messageOf } from '../../language/errors.ts';

interface BoundaryState {
  readonly failure?: string;
}

export class Boundary extends Component<{ children: ReactNode }, BoundaryState> {
  override state: BoundaryState = {};

  static getDerivedStateFromError(error: unknown): BoundaryState {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return <Suspense>{this.props.children}</Suspense>;
    return (
      <p className="notice error" role="alert">
        This could not be shown: {this.state.failure}
      </p>
    );
  }
}
