package org.formbind.internal.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.tree.Budget;

/** Refuses a post that the servlet container could not read in full. */
final class ContainerFailure {
    /** Tomcat 10 drops what it cannot take and carries on. It leaves this attribute as the only sign. */
    private static final String TOMCAT_REASON = "org.apache.catalina.parameter_parse_failed_reason";

    private ContainerFailure() {}

    static Map<String, String[]> wholeParametersOf(HttpServletRequest request) {
        Map<String, String[]> fields;
        try {
            fields = request.getParameterMap();
        } catch (IllegalStateException e) {
            // Servlet 6.1 has the container throw. Tomcat names its own attribute in every language.
            throw refusal(String.valueOf(e.getMessage()));
        }
        Object reason = request.getAttribute(TOMCAT_REASON);
        if (reason != null) {
            throw refusal(reason.toString());
        }
        return fields;
    }

    private static RefusedPostException refusal(String reason) {
        if (reason.equals("TOO_MANY_PARAMETERS") || reason.contains("maxParameterCount")) {
            return cutShort("server.tomcat.max-parameter-count");
        }
        if (reason.equals("POST_TOO_LARGE") || reason.contains("maxPostSize")) {
            return cutShort("server.tomcat.max-http-form-post-size");
        }
        return Budget.malformed(
                "The server could not read all of the post, so none of it was used: " + Budget.quote(reason));
    }

    private static RefusedPostException cutShort(String setting) {
        return new RefusedPostException(
                HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE,
                "The server cut the post short, so none of it was used. The limit is " + setting + ".");
    }
}
