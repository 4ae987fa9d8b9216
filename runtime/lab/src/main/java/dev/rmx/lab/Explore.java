package dev.rmx.lab;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Marks a JUnit test that takes a {@link Lab}. Its body runs once for each schedule, between its class's
 * {@code @BeforeEach} and {@code @AfterEach} methods and on one instance, and the test fails with the report of the
 * first schedule that does. It may also be a {@code @ParameterizedTest}. The settings are those of {@link Explorer}.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@TestTemplate
@ExtendWith(ExploreExtension.class)
public @interface Explore {
    Explorer.Strategy strategy() default Explorer.Strategy.MIX;

    long seed() default 1;

    /** At most this many; 0 for the strategy's default. */
    long schedules() default 0;

    /** Whether timers may fire while work is still in flight. */
    boolean earlyTimeouts() default false;

    /** What reports call the test; by default its method's name. */
    String name() default "";

    /** The longest that the search may take, such as "30s". */
    String time() default "";

    /** With more than one, runs share the test's instance, so its class may have no fields that are set for each. */
    int threads() default 1;

    /** The most deliveries in one schedule; 0 for the default. */
    int maxSteps() default 0;

    /** Settings for the simulated system, as in {@code application.conf}. */
    String config() default "";

    /** The most faults of this kind in one schedule, as in {@link Faults}. */
    int drops() default 0;

    int duplicates() default 0;

    int crashes() default 0;

    int partitions() default 0;

    boolean causalOrder() default false;

    boolean failOnDeadLetters() default false;

    boolean failOnUnhandled() default false;

    /** The path of a saved schedule to run in place of a search. */
    String replay() default "";
}
