package org.formbind.internal.shown;

import java.util.List;

/**
 * Whom and what a signed part is for.
 *
 * @param user a stand-in for the signed-in user's name
 * @param home the address of the form that it was drawn in; empty in a fragment
 * @param addresses where the page can post it
 * @param origin the path of the request that drew it
 * @param variables of that request's path and query, each as {@code name=value}
 */
public record Seal(String user, String home, List<String> addresses, String origin, List<String> variables) {
    /** Leads an address that is the page's own, whose query the visitor chose and the author did not. */
    public static final String OWN_ADDRESS = "=";

    void write(Bytes bytes) {
        bytes.putText(user);
        bytes.putText(home);
        bytes.putTexts(addresses);
        bytes.putText(origin);
        bytes.putTexts(variables);
    }

    static Seal read(Bytes bytes) {
        return new Seal(bytes.text(), bytes.text(), bytes.texts(), bytes.text(), bytes.texts());
    }
}
