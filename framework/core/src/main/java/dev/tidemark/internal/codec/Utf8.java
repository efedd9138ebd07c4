package dev.tidemark.internal.codec;

import java.nio.charset.StandardCharsets;

/**
 * UTF-8 that keeps every Java string. The JDK turns a lone surrogate into '?', which would merge distinct keys;
 * here it takes the three bytes that its number suggests.
 */
final class Utf8 {
    private static final char REPLACEMENT = 0xFFFD;

    private Utf8() {}

    static int length(String text) {
        long length = 0;
        for (int i = 0; i < text.length(); ) {
            int codePoint = text.codePointAt(i);
            i += Character.charCount(codePoint);
            length += width(codePoint);
        }
        return Math.toIntExact(length);
    }

    static void encode(String text, byte[] target, int offset) {
        int at = offset;
        for (int i = 0; i < text.length(); ) {
            int codePoint = text.codePointAt(i);
            i += Character.charCount(codePoint);
            int width = width(codePoint);
            int shift = 6 * (width - 1);
            target[at++] = (byte) (width == 1 ? codePoint : (0xF00 >> width) | (codePoint >> shift));
            for (shift -= 6; shift >= 0; shift -= 6) {
                target[at++] = (byte) (0x80 | ((codePoint >> shift) & 0x3F));
            }
        }
    }

    static String decode(byte[] bytes, int offset, int length) {
        String text = new String(bytes, offset, length, StandardCharsets.UTF_8);
        return text.indexOf(REPLACEMENT) < 0 ? text : decodeWithSurrogates(bytes, offset, offset + length);
    }

    private static String decodeWithSurrogates(byte[] bytes, int from, int to) {
        StringBuilder text = new StringBuilder(to - from);
        for (int at = from; at < to; ) {
            int lead = bytes[at++];
            if (lead >= 0) {
                text.append((char) lead);
                continue;
            }
            int width = Integer.numberOfLeadingZeros(~lead << 24);
            require(width >= 2 && width <= 4 && width - 1 <= to - at);
            int codePoint = lead & (0x7F >> width);
            for (int i = 1; i < width; i++) {
                int next = bytes[at++];
                require((next & 0xC0) == 0x80);
                codePoint = (codePoint << 6) | (next & 0x3F);
            }
            require(codePoint <= Character.MAX_CODE_POINT && width(codePoint) == width);
            text.appendCodePoint(codePoint);
        }
        return text.toString();
    }

    private static int width(int codePoint) {
        if (codePoint < 0x800) {
            return codePoint < 0x80 ? 1 : 2;
        }
        return codePoint < 0x10000 ? 3 : 4;
    }

    private static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw new CorruptDataException("a text is not UTF-8");
        }
    }
}
