package dev.tidemark.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;

class PublishedTimeTest {
    private final PublishedTime time = new PublishedTime("data", "up");

    PublishedTimeTest() {
        time.open(new Layout(Map.of(), Map.of("data", "id"), Manifest.EMPTY));
    }

    private static WatermarkEntry entry(String application, int task, long watermark, String topicId, Long... offsets) {
        return new WatermarkEntry(
                "data", application, "step", task, watermark, false, Map.of("step", 2), topicId, List.of(offsets));
    }

    private void publish(WatermarkEntry entry) {
        time.accept(entry.key(0), entry.encode(), new RecordHeaders());
    }

    @Test
    void takesTheMinimumOverAllTasksBehindTheDataOfEach() {
        publish(entry("up", 0, 100, "id", 9L, 2L));
        assertThat(time.watermarkAt(0, 99)).isEqualTo(Long.MIN_VALUE);

        publish(entry("up", 1, 50, "id", 4L, 3L));
        assertThat(time.watermarkAt(0, 8)).isEqualTo(Long.MIN_VALUE);
        assertThat(time.watermarkAt(0, 9)).isEqualTo(50);
        assertThat(time.watermarkAt(1, 3)).isEqualTo(50);
        assertThat(time.watermarkAt(2, 0)).isEqualTo(50);
    }

    @Test
    void ignoresOtherApplicationsAndAnEarlierTopicOfTheSameName() {
        publish(entry("up", 0, 100, "id", 0L));
        publish(entry("other", 1, 100, "id", 0L));
        publish(entry("up", 1, 100, "deleted", 0L));

        assertThat(time.watermarkAt(0, 99)).isEqualTo(Long.MIN_VALUE);
    }

    @Test
    void aLongHistoryIsThinnedButNeverRunsAhead() {
        publish(entry("up", 0, Long.MAX_VALUE, "id", 0L));
        LongStream.rangeClosed(1, 20_000).forEach(step -> publish(entry("up", 1, step, "id", step)));

        for (long position = 100; position < 20_000; position += 37) {
            assertThat(time.watermarkAt(0, position)).isBetween(position - 16, position);
        }
        assertThat(time.watermarkAt(0, 20_000)).isEqualTo(20_000);
    }

    @Test
    void keysRepeatAfterAWeekSoThatCompactionBoundsTheTopic() {
        WatermarkEntry entry = entry("up", 0, 0, "id");

        assertThat(entry.key(59_999))
                .isEqualTo(entry.key(Duration.ofDays(7).toMillis()))
                .isNotEqualTo(entry.key(60_000));
    }

    @Test
    void refusesAnEntryOfANewerFormat() {
        byte[] newer = entry("up", 0, 0, "id").encode();
        newer[0]++;

        assertThatThrownBy(() -> time.accept(null, newer, new RecordHeaders())).hasMessageContaining("version 2");
    }
}
