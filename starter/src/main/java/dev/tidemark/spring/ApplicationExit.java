package dev.tidemark.spring;

/**
 * Ends the application once its pipelines have ended by themselves. By default the context is closed and the JVM exits,
 * except in an application that a JUnit, TestNG or Spring test started, where nothing happens. Declare a bean of this
 * type to do something else.
 */
@FunctionalInterface
public interface ApplicationExit {

    /**
     * Called at most once, on a thread of its own, and not if the context is already closing. After a reset it is
     * called on the thread that is starting the context.
     *
     * @param code 0 after a bounded run or a reset, 1 after a fatal error
     */
    void exit(int code);
}
