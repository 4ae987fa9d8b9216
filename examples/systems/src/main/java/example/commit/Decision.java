package example.commit;

/** How a transaction ends. */
public enum Decision {
    COMMIT,
    ABORT
}
