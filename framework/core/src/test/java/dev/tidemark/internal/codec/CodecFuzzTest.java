package dev.tidemark.internal.codec;

import static dev.tidemark.internal.codec.Bytes.copy;
import static dev.tidemark.internal.codec.Bytes.decode;
import static dev.tidemark.internal.codec.Bytes.encode;
import static dev.tidemark.internal.codec.Bytes.keys;
import static dev.tidemark.internal.codec.Bytes.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.TidemarkException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CodecFuzzTest {
    private static final BinaryCodec<Everything> FULL = values(Everything.class);
    private static final BinaryCodec<Remnant> REMNANT = values(Remnant.class);

    record Remnant(long large) {}

    @Test
    void randomValuesComeBackAndEveryKindCanBeSkipped() {
        Random random = new Random(3);
        BinaryCodec<Everything> asKey = keys(Everything.class);
        for (int i = 0; i < 1_000; i++) {
            Everything value = Everything.random(random);
            assertThat(copy(FULL, value)).isEqualTo(value);
            assertThat(copy(asKey, value)).isEqualTo(value);
            assertThat(decode(REMNANT, encode(FULL, value))).isEqualTo(new Remnant(value.large()));
        }
    }

    @Test
    void everyTruncationIsCorrupt() {
        byte[] bytes = encode(FULL, Everything.random(new Random(4)));
        for (int length = 0; length < bytes.length; length++) {
            for (BinaryCodec<?> codec : List.of(FULL, REMNANT)) {
                ByteReader in = new ByteReader(bytes, 0, length);
                assertThatThrownBy(() -> codec.read(in)).isInstanceOf(CorruptDataException.class);
            }
        }
    }

    @Test
    void damagedBytesGiveAValueOrAClearError() {
        Random random = new Random(5);
        int refused = 0;
        for (int i = 0; i < 10_000; i++) {
            byte[] bytes = encode(FULL, Everything.random(random));
            for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
                int at = random.nextInt(bytes.length);
                Arrays.fill(bytes, at, Math.min(bytes.length, at + 1 + random.nextInt(5)), (byte) random.nextInt());
            }
            try {
                (i % 2 == 0 ? FULL : REMNANT).read(new ByteReader(bytes));
            } catch (TidemarkException e) {
                assertThat(e.getMessage()).doesNotContain("\n", "constructor").hasSizeLessThan(500);
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(5_000);
    }

    @Test
    void endlessNestingIsCorruptAndNoStackOverflow() {
        ByteWriter out = new ByteWriter(0);
        out.writeByte(Wire.OBJECT.id);
        for (int i = 0; i < 100_000; i++) {
            out.writeVarInt(1);
            out.writeInt(Wire.OBJECT.id);
        }
        assertThatThrownBy(() -> decode(REMNANT, out.toByteArray()))
                .isInstanceOf(CorruptDataException.class)
                .hasMessageContaining("levels deep");
    }
}
