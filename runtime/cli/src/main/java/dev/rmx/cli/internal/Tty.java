package dev.rmx.cli.internal;

/** Whether a person is watching. */
final class Tty {
    private Tty() {}

    /** From Java 22 a console may exist though the streams are redirected, and says so by a method that 17 lacks. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean isInteractive() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }
}
