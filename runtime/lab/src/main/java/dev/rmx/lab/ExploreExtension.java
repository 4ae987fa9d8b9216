package dev.rmx.lab;

import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.internal.scenario.source.Durations;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Runs an {@link Explore} test once for each schedule, in place of JUnit's one call. The test is a template with one
 * case, because JUnit would run a plain test once more beside the cases of a {@code @ParameterizedTest}.
 */
final class ExploreExtension
        implements TestTemplateInvocationContextProvider, ExecutionCondition, InvocationInterceptor, ParameterResolver {
    static boolean hasOtherTemplate(Method method) {
        return Arrays.stream(method.getAnnotations())
                .anyMatch(annotation -> annotation instanceof TestTemplate
                        || (!(annotation instanceof Explore)
                                && AnnotationSupport.isAnnotated(annotation.annotationType(), TestTemplate.class)));
    }

    @Override
    public boolean supportsTestTemplate(ExtensionContext context) {
        return !hasOtherTemplate(context.getRequiredTestMethod());
    }

    @Override
    public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(ExtensionContext context) {
        return Stream.of(new TestTemplateInvocationContext() {
            @Override
            public String getDisplayName(int index) {
                return context.getDisplayName();
            }
        });
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        if (context.getUniqueId().matches(".*\\[test-template:[^]]*]")) {
            return AnnotationSupport.isAnnotated(context.getElement(), Test.class)
                    ? ConditionEvaluationResult.disabled("it runs as a @Test")
                    : ConditionEvaluationResult.enabled("its cases decide");
        }
        return askedReplay(context)
                .map(file -> Explorer.read(file).program())
                .filter(program -> !program.equals(TestFiles.idOf(context)))
                .map(program -> ConditionEvaluationResult.disabled(TestFiles.REPLAY + " asks only for " + program))
                .orElse(ConditionEvaluationResult.enabled("no other test's replay is asked for"));
    }

    private static Optional<Path> askedReplay(ExtensionContext context) {
        return context.getConfigurationParameter(TestFiles.REPLAY)
                .filter(file -> !file.isBlank())
                .map(Path::of);
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Lab.class;
    }

    /** Null for JUnit's own calls, which are skipped. */
    @Override
    public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return TestProgram.currentLab();
    }

    @Override
    public void interceptBeforeEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context) {
        invocation.skip();
    }

    @Override
    public void interceptAfterEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context) {
        invocation.skip();
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> test, ExtensionContext context)
            throws IOException {
        interceptTestTemplateMethod(invocation, test, context);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> test, ExtensionContext context)
            throws IOException {
        invocation.skip();
        Method method = test.getExecutable();
        if (!List.of(method.getParameterTypes()).contains(Lab.class)) {
            throw new IllegalStateException("the @Explore test " + method.getName() + " needs a parameter of type Lab");
        }
        Explore settings = method.getAnnotation(Explore.class);
        TestProgram program =
                new TestProgram(settings.name().isEmpty() ? method.getName() : settings.name(), test, context);
        if (settings.threads() > 1 && program.setsFields()) {
            throw new ExtensionConfigurationException("the @Explore test " + method.getName()
                    + " cannot have several threads: they would share the fields that @BeforeEach sets");
        }
        Optional<Path> replay = askedReplay(context)
                .or(() -> Optional.of(settings.replay())
                        .filter(file -> !file.isEmpty())
                        .map(Path::of));
        if (replay.isPresent()) {
            explorer(settings).replay(Explorer.read(replay.get()), program);
            return;
        }
        Exploration found = explorer(settings).search(program);
        TestFiles files = new TestFiles(context);
        if (found.hasFailingSchedule()) {
            throw new AssertionError(found.report() + files.write(found));
        }
        files.delete();
        if (!found.passed()) {
            throw new AssertionError(found.report());
        } else if (!found.remarks().isEmpty()) {
            System.err.print(program.name() + " passed, but:\n" + found.remarks());
        }
    }

    private static Explorer explorer(Explore settings) {
        Explorer explorer = Explorer.DEFAULT
                .withStrategy(settings.strategy())
                .withSeed(settings.seed())
                .withThreads(settings.threads())
                .withConfig(ConfigFactory.parseString(settings.config()))
                .withFaults(Faults.NONE
                        .withDrops(settings.drops())
                        .withDuplicates(settings.duplicates())
                        .withCrashes(settings.crashes())
                        .withPartitions(settings.partitions()));
        if (!settings.time().isEmpty()) {
            explorer = explorer.withTime(Durations.parse(settings.time().replace(" ", ""))
                    .orElseThrow(() -> new ExtensionConfigurationException(
                            "@Explore's time must be " + Durations.FORM + ", not " + settings.time())));
        }
        explorer = settings.schedules() == 0 ? explorer : explorer.withSchedules(settings.schedules());
        explorer = settings.maxSteps() == 0 ? explorer : explorer.withMaxSteps(settings.maxSteps());
        explorer = settings.causalOrder() ? explorer.withCausalOrder() : explorer;
        explorer = settings.failOnDeadLetters() ? explorer.failingOnDeadLetters() : explorer;
        explorer = settings.failOnUnhandled() ? explorer.failingOnUnhandled() : explorer;
        return settings.earlyTimeouts() ? explorer.withEarlyTimeouts() : explorer;
    }
}
