package dev.tidemark.internal.status;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.util.List;
import org.junit.jupiter.api.Test;

class StallLogTest {
    private final ListAppender<ILoggingEvent> lines = new ListAppender<>();
    private final StallLog log;
    private long now;

    StallLogTest() {
        var logger = new LoggerContext().getLogger("stalls");
        lines.start();
        logger.addAppender(lines);
        log = new StallLog(logger);
    }

    @Test
    void logsEachLastingCauseOnceAndThenItsEnd() {
        pass(60, Cause.FLOWING);
        pass(2, Cause.RESTORING);
        pass(60, Cause.UNRESPONSIVE);
        pass(60, Cause.BACKLOG);
        pass(1, Cause.FLOWING);
        pass(60, Cause.BACKLOG);
        pass(60, Cause.FLOWING);
        pass(60, Cause.BACKLOG);
        assertThat(lines.list)
                .map(ILoggingEvent::getFormattedMessage)
                .containsExactly("unresponsive.", "backlog.", "flowing.", "backlog.");
    }

    @Test
    void sparseInputDoesNotChatter() {
        for (int minute = 0; minute < 50; minute++) {
            pass(4, Cause.FLOWING);
            pass(56, Cause.QUIET);
        }
        assertThat(lines.list).map(ILoggingEvent::getFormattedMessage).containsExactly("quiet.", "flowing.");
    }

    private void pass(int seconds, Cause cause) {
        for (int second = 0; second < seconds; second++) {
            now += 1000;
            log.update(new Explanation(cause, cause.label(), "", List.of(), "", cause != Cause.FLOWING), now);
        }
    }
}
