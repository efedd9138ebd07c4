package dev.tidemark.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.task.Urgency;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** At the default interval of 100 ms, with commits that take 40 ms. */
class CommitScheduleTest {
    private static final long COMMIT_MILLIS = 40;

    private final CommitSchedule schedule =
            new CommitSchedule(TidemarkSettings.builder("app").build());
    private long now = 1_000_000;

    @Test
    void afterACalmSpellSeveralResultsInARowHardlyWait() {
        commitWhenDue(Urgency.ROUTINE, false);
        assertThat(commitWhenDue(Urgency.ROUTINE, false)).isEqualTo(100);

        for (int result = 0; result < 3; result++) {
            assertThat(commitWhenDue(Urgency.SOON, false)).isEqualTo(10);
        }
    }

    @Test
    void eachCommitLetsOneTaskSettleAndNoneIsPassedOverForGood() {
        List<String> takers = new ArrayList<>();
        List<LongPredicate> tasks = List.of(bytes -> takers.add("busy"), bytes -> false, bytes -> takers.add("calm"));
        tasks.forEach(unused -> schedule.offerSettling(tasks));
        assertThat(takers).hasSameSizeAs(tasks).contains("busy", "calm");
    }

    @Test
    void aSteadyFlowOfResultsLeavesHalfOfTheTimeForWork() {
        IntStream.range(0, 10).forEach(result -> commitWhenDue(Urgency.SOON, false));

        assertThat(commitWhenDue(Urgency.SOON, false)).isEqualTo(COMMIT_MILLIS);
    }

    @Test
    void underBacklogResultsWaitForASecond() {
        commitWhenDue(Urgency.ROUTINE, false);

        assertThat(commitWhenDue(Urgency.SOON, true)).isEqualTo(1_000);
    }

    /** Returns the pause before the commit. */
    private long commitWhenDue(Urgency urgency, boolean backlog) {
        long pause = Math.max(0, schedule.dueIn(urgency, 0, backlog, now));
        now += pause + COMMIT_MILLIS;
        schedule.committed(now - COMMIT_MILLIS, now);
        return pause;
    }
}
