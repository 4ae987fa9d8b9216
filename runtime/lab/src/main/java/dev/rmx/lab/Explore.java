package dev.rmx.lab;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Marks a JUnit test that takes a {@link Lab}. Its body runs once for each schedule, on one instance of its class, and
 * the test fails with the report of the first schedule that does.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Test
@ExtendWith(ExploreExtension.class)
public @interface Explore {
    Explorer.Strategy strategy() default Explorer.Strategy.MIX;

    long seed() default 1;

    /** At most this many; 0 for the strategy's default. */
    long schedules() default 0;

    /** Whether timers may fire while work is still in flight. */
    boolean earlyTimeouts() default false;
}
