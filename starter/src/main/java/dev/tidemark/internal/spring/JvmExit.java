package dev.tidemark.internal.spring;

import dev.tidemark.spring.ApplicationExit;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ApplicationContext;

/** Closes the context and ends the JVM, unless that JVM belongs to a test run. */
public final class JvmExit implements ApplicationExit {

    private static final List<String> TEST_RUNNERS = List.of("org.junit.", "org.testng.", "org.springframework.test.");

    private final ApplicationContext context;
    private final boolean startedByTest;

    /** Call on the thread that starts the application. */
    public JvmExit(ApplicationContext context) {
        this.context = context;
        this.startedByTest = StackWalker.getInstance().walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                .anyMatch(name -> TEST_RUNNERS.stream().anyMatch(name::startsWith)));
    }

    @Override
    public void exit(int code) {
        if (!startedByTest) {
            System.exit(SpringApplication.exit(context, () -> code));
        }
    }
}
