package dev.tidemark.internal.codec;

import dev.tidemark.TidemarkException;

/**
 * A derived codec. A value starts with its {@link Wire} id, so that a changed type is noticed and a later release
 * can add encodings. A key does without, because its type is checked at start-up.
 */
final class FormCodec<T> implements BinaryCodec<T> {
    private final Form form;
    private final boolean forKeys;
    private final String subject;

    FormCodec(Form form, boolean forKeys, String step, String what) {
        this.form = form;
        this.forKeys = forKeys;
        this.subject = "In step '" + step + "', " + what;
    }

    @Override
    public void write(T value, ByteWriter out) {
        if (!forKeys) {
            form.writeWithKind(value, out, 0);
        } else if (value != null) {
            form.write(value, out, 0);
        } else {
            throw new TidemarkException(subject + " is null.", "Filter such records out, or give them a key.");
        }
    }

    /** Gives null only to a caller that wrote null, which values allow. */
    @Override
    @SuppressWarnings({"unchecked", "NullAway"})
    public T read(ByteReader in) {
        return (T) (forKeys ? form.read(in, 0) : form.readWithKind(in, 0, subject));
    }
}
