package org.formbind.internal.shape;

/** Some collections refuse null, and the only way to find out is to try. */
final class NullEntry {
    private NullEntry() {}

    /** Tries to add a null. A collection that refuses it goes without. */
    static void offer(Runnable adding) {
        try {
            adding.run();
        } catch (NullPointerException expected) {
            // It takes no null.
        }
    }
}
