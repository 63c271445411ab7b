package org.mixanchor.request;

/** Work that was refused because it would not fit in the heap. */
public final class HeapTooSmallException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  HeapTooSmallException(String message) {
    super(message);
  }
}
