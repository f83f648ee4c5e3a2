package dev.sagitta.table.internal.mapping;

import dev.sagitta.table.internal.batch.BaseBatch;

/** A reader that has another read the same batch. */
abstract class ForwardingReader extends ValueReader {
  final ValueReader inner;

  ForwardingReader(ValueReader inner) {
    super(inner.path);
    this.inner = inner;
  }

  @Override
  public final void bind(BaseBatch source) {
    super.bind(source);
    inner.bind(source);
  }

  @Override
  public final void check(BaseBatch source) {
    inner.check(source);
  }
}
