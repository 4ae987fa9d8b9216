package dev.rmx.lab;

import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.scenario.Run;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.sim.Throwables;
import dev.rmx.lab.internal.sim.Verdict;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.opentest4j.TestAbortedException;

/** A JUnit test as something to search: each run is its {@code @BeforeEach} methods, its body and its {@code @AfterEach} methods. */
final class TestProgram implements Program {
    private record Fixture(Method method, Object instance) {}

    /** The lab of the schedule that this thread is running, for a fixture that takes one. */
    private static final ThreadLocal<Lab> CURRENT = new ThreadLocal<>();

    private final String name;
    private final ReflectiveInvocationContext<Method> test;
    private final ExtensionContext context;
    private final List<Fixture> before;
    private final List<Fixture> after;

    TestProgram(String name, ReflectiveInvocationContext<Method> test, ExtensionContext context) {
        this.name = name;
        this.test = test;
        this.context = context;
        List<Object> instances =
                new ArrayList<>(context.getRequiredTestInstances().getAllInstances());
        before = fixtures(instances, BeforeEach.class, HierarchyTraversalMode.TOP_DOWN);
        Collections.reverse(instances);
        after = fixtures(instances, AfterEach.class, HierarchyTraversalMode.BOTTOM_UP);
    }

    private static List<Fixture> fixtures(
            List<Object> instances, Class<? extends Annotation> kind, HierarchyTraversalMode order) {
        return instances.stream()
                .flatMap(instance -> AnnotationSupport.findAnnotatedMethods(instance.getClass(), kind, order).stream()
                        .map(method -> new Fixture(method, instance)))
                .toList();
    }

    static @Nullable Lab currentLab() {
        return CURRENT.get();
    }

    /** Whether a fixture could set a field for one run while another is using it. */
    boolean setsFields() {
        return before.stream()
                .anyMatch(fixture -> !ReflectionSupport.findFields(
                                fixture.instance().getClass(),
                                field -> !Modifier.isStatic(field.getModifiers()),
                                HierarchyTraversalMode.TOP_DOWN)
                        .isEmpty());
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Verdict run(Stage stage, Run.Narrator narrator) {
        Verdict verdict;
        Throwable afterwards;
        try {
            verdict = new ExperimentProgram(name, this::setUpAndTest).run(stage, narrator);
        } finally {
            afterwards = tearDown();
            CURRENT.remove();
        }
        if (afterwards == null || verdict.failure() != null) {
            return verdict;
        } else if (afterwards instanceof TestAbortedException aborted) {
            throw aborted;
        }
        return new Verdict(
                new Verdict.Failure(name, Throwables.describe(afterwards)), verdict.outcome(), verdict.warnings());
    }

    private void setUpAndTest(Lab lab) {
        CURRENT.set(lab);
        before.forEach(this::invoke);
        Class<?>[] types = test.getExecutable().getParameterTypes();
        Object[] arguments = IntStream.range(0, types.length)
                .mapToObj(i -> types[i] == Lab.class ? lab : test.getArguments().get(i))
                .toArray();
        ReflectionSupport.invokeMethod(test.getExecutable(), context.getRequiredTestInstance(), arguments);
    }

    /** Runs every method, whatever the others do, and returns the first thing thrown. */
    private @Nullable Throwable tearDown() {
        Throwable first = null;
        for (Fixture fixture : after) {
            try {
                invoke(fixture);
            } catch (Exception | AssertionError thrown) {
                first = first == null ? thrown : first;
            }
        }
        return first;
    }

    private void invoke(Fixture fixture) {
        context.getExecutableInvoker().invoke(fixture.method(), fixture.instance());
    }
}
