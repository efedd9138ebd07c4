package dev.tidemark.internal.codec;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Makes users' text safe to show. */
public final class Text {
    private static final char ELLIPSIS = '…';

    private Text() {}

    /**
     * Returns {@code value} as one line of at most {@code maxLength} chars. Control and invisible formatting
     * characters are escaped, byte arrays appear in hexadecimal, and a text that was cut ends in an ellipsis.
     */
    public static String printable(@Nullable Object value, int maxLength) {
        if (maxLength <= 0) {
            return "";
        }
        String text = textOf(value, maxLength);
        StringBuilder line = new StringBuilder();
        int lastCut = 0;
        for (int i = 0; i < text.length(); ) {
            int codePoint = text.codePointAt(i);
            i += Character.charCount(codePoint);
            append(codePoint, line);
            if (line.length() > maxLength) {
                line.setLength(lastCut);
                return line.append(ELLIPSIS).toString();
            }
            if (line.length() < maxLength) {
                lastCut = line.length();
            }
        }
        return line.toString();
    }

    private static String textOf(@Nullable Object value, int maxLength) {
        if (value instanceof byte[] bytes) {
            return "0x" + HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, maxLength));
        }
        if (value == null) {
            return "null";
        }
        try {
            return String.valueOf(value.toString());
        } catch (RuntimeException e) {
            // The caller is reporting another failure, which a broken toString must not hide.
            return value.getClass().getName();
        }
    }

    private static void append(int codePoint, StringBuilder line) {
        switch (codePoint) {
            case '\n' -> line.append("\\n");
            case '\r' -> line.append("\\r");
            case '\t' -> line.append("\\t");
            default -> {
                if (isVisible(codePoint)) {
                    line.appendCodePoint(codePoint);
                } else {
                    for (char unit : Character.toChars(codePoint)) {
                        line.append("\\u").append(HexFormat.of().toHexDigits(unit));
                    }
                }
            }
        }
    }

    private static boolean isVisible(int codePoint) {
        return switch (Character.getType(codePoint)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            default -> true;
        };
    }
}
