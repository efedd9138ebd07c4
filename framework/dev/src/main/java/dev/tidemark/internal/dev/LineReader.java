package dev.tidemark.internal.dev;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Splits text into lines of UTF-8 bytes, without blank lines or byte-order marks, and in bounded memory. */
final class LineReader implements Closeable {

    /** Leaves room for a dead letter's headers within the 1 MiB that Kafka accepts by default. */
    static final int MAX_LINE_BYTES = 1_000_000;

    /** The line was not read to its end. The next call to {@link #next()} skips the rest of it. */
    static final class LineTooLongException extends IOException {
        private static final long serialVersionUID = 1;
    }

    private final Reader in;
    private final Charset output;
    private final String byteOrderMark;
    private final StringBuilder line = new StringBuilder();
    private final char[] buffer = new char[8192];
    private int position;
    private int limit;
    private int previous = '\n';
    private long lineNumber;
    private boolean skipping;

    LineReader(InputStream bytes, Charset charset) {
        // UTF-8 is carried byte for byte, so that a damaged line reaches the dead-letter topic as it was.
        boolean verbatim = charset.equals(UTF_8);
        this.in = new InputStreamReader(bytes, (verbatim ? ISO_8859_1 : charset).newDecoder());
        this.output = verbatim ? ISO_8859_1 : UTF_8;
        this.byteOrderMark = new String("\uFEFF".getBytes(UTF_8), output);
    }

    /** The next line that is not blank, or null at the end. Lines end with LF, CRLF or CR. */
    byte @Nullable [] next() throws IOException {
        while (readLine()) {
            // Files that were joined end to end have a mark at the start of each part.
            String text = line.substring(line.indexOf(byteOrderMark) == 0 ? byteOrderMark.length() : 0);
            if (!text.isBlank()) {
                byte[] bytes = text.getBytes(output);
                if (bytes.length > MAX_LINE_BYTES) {
                    throw new LineTooLongException();
                }
                return bytes;
            }
        }
        return null;
    }

    /** The number of the line read last, counting from 1. */
    long lineNumber() {
        return lineNumber;
    }

    private boolean readLine() throws IOException {
        line.setLength(0);
        for (int c = read(); c >= 0; c = read()) {
            if (c == '\n' || c == '\r') {
                skipping = false;
                return true;
            }
            if (!skipping) {
                line.append((char) c);
                if (line.length() > MAX_LINE_BYTES + byteOrderMark.length()) {
                    skipping = true;
                    throw new LineTooLongException();
                }
            }
        }
        return !line.isEmpty();
    }

    private int read() throws IOException {
        if (position >= limit) {
            position = 0;
            limit = in.read(buffer);
            if (limit < 0) {
                return -1;
            }
        }
        char c = buffer[position++];
        if (previous == '\n' || (previous == '\r' && c != '\n')) {
            lineNumber++;
        }
        previous = c;
        return c;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
