package dev.tidemark.internal.codec;

import dev.tidemark.TidemarkException;

/** Bytes that were expected in one of Tidemark's formats are cut short or make no sense. */
public final class CorruptDataException extends TidemarkException {
    private static final long serialVersionUID = 1L;

    /** Takes a phrase without a full stop, such as "a frame names channel -1". */
    public CorruptDataException(String detail) {
        super(
                "Stored data is corrupt: " + detail + ".",
                "Check that nothing else writes to the application's internal topics or state directory, and that"
                        + " no step's codec has changed. If the data is damaged, reset the application.");
    }
}
