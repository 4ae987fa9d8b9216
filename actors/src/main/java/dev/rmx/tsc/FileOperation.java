package dev.rmx.tsc;

/** The Basic I/O calls that need a disk file. See {@link TscConnection#fileOperation}. */
public enum FileOperation {
    SEEK,
    TRUNCATE,
    UPDATE,
    CHANGE_ACCESS,
    CREATE_DIRECTORY,
    DELETE_FILE,
    RENAME_FILE
}
