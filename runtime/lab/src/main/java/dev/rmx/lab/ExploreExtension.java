package dev.rmx.lab;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Runs an {@link Explore} test once for each schedule, in place of JUnit's one call. */
final class ExploreExtension implements InvocationInterceptor, ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Lab.class;
    }

    /** Each schedule has a lab of its own, which replaces this. */
    @Override
    public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return null;
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> test, ExtensionContext context) {
        invocation.skip();
        Method method = test.getExecutable();
        int labAt = List.of(method.getParameterTypes()).indexOf(Lab.class);
        if (labAt < 0) {
            throw new IllegalStateException("the @Explore test " + method.getName() + " needs a parameter of type Lab");
        }
        method.setAccessible(true);
        explorer(method).check(lab -> {
            Object[] arguments = test.getArguments().toArray();
            arguments[labAt] = lab;
            try {
                method.invoke(context.getRequiredTestInstance(), arguments);
            } catch (InvocationTargetException thrown) {
                if (thrown.getCause() instanceof Error error) {
                    throw error;
                }
                throw thrown.getCause() instanceof Exception cause ? cause : thrown;
            }
        });
    }

    private static Explorer explorer(Method method) {
        Explore settings = method.getAnnotation(Explore.class);
        Explorer explorer = Explorer.DEFAULT
                .named(method.getName())
                .withStrategy(settings.strategy())
                .withSeed(settings.seed());
        explorer = settings.schedules() == 0 ? explorer : explorer.withSchedules(settings.schedules());
        return settings.earlyTimeouts() ? explorer.withEarlyTimeouts() : explorer;
    }
}
