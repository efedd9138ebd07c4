package dev.tidemark.internal.codec;

/** Says, in a clause that {@link TypeInfo} puts into a sentence, why no codec can be derived for a type. */
final class UnstorableTypeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnstorableTypeException(String reason) {
        super(reason);
    }
}
