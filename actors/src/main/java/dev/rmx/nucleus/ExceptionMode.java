package dev.rmx.nucleus;

/** Which failures reach a task's exception handler, in the order of iRMX's modes 0 to 3. */
public enum ExceptionMode {
    NEVER,
    PROGRAMMER_ERRORS,
    ENVIRONMENTAL_CONDITIONS,
    ALL;

    public boolean covers(Status status) {
        return status != Status.OK
                && (this == ALL || this == (status.isProgrammerError() ? PROGRAMMER_ERRORS : ENVIRONMENTAL_CONDITIONS));
    }
}
