package org.formbind.internal.web;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.formbind.internal.shown.Seal;
import org.jspecify.annotations.Nullable;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;

/** The addresses in a seal: how a page's are written, and how a post's is held against them. */
public final class Addresses {
    private static final Pattern ABSOLUTE = Pattern.compile("(?:[a-zA-Z][\\w+.-]*:)?//([^/]*?)(?::\\d+)?(/.*)?");
    private static final Pattern SESSION_ID = Pattern.compile("(?i);jsessionid=[^/]*");

    private Addresses() {}

    /** Where a form with this action posts, as path and query; null for another host. With none, it is the page's own. */
    public static @Nullable String of(HttpServletRequest page, @Nullable String action) {
        String target = action == null ? "" : action.strip().split("#", 2)[0];
        if (target.isEmpty()) {
            String query = queryOf(page);
            return Seal.OWN_ADDRESS + decoded(uriOf(page)) + (query == null ? "" : "?" + query);
        }
        int mark = target.indexOf('?');
        String path = mark < 0 ? target : target.substring(0, mark);
        Matcher absolute = ABSOLUTE.matcher(path);
        if (absolute.matches()) {
            if (!absolute.group(1).equalsIgnoreCase(page.getServerName())) {
                return null;
            }
            path = requireNonNullElse(absolute.group(2), "/");
        } else if (!path.startsWith("/")) {
            path = path.isEmpty()
                    ? uriOf(page)
                    : StringUtils.cleanPath(uriOf(page).replaceFirst("[^/]*$", "") + path);
        }
        return decoded(path) + (mark < 0 ? "" : target.substring(mark));
    }

    /** The path of a request within the application. */
    public static String originOf(HttpServletRequest request) {
        String path = decoded(uriOf(request));
        String context = decoded(request.getContextPath());
        return path.startsWith(context) ? path.substring(context.length()) : path;
    }

    /** The variables of a request's path and query, each as {@code name=value}. */
    public static List<String> variablesOf(HttpServletRequest request) {
        List<String> all = new ArrayList<>();
        RequestReader.pathVariablesOf(request).forEach((name, value) -> all.add(name + '=' + value));
        parametersIn(queryOf(request)).forEach((name, values) -> all.add(name + '=' + String.join(",", values)));
        return all;
    }

    /** Whether the request went to the address. It may have more in its query, but nothing else under the same names. */
    static boolean matches(String address, HttpServletRequest request) {
        String path = StringUtils.trimLeadingCharacter(address, Seal.OWN_ADDRESS.charAt(0));
        int mark = path.indexOf('?');
        return (mark < 0 ? path : path.substring(0, mark)).equals(decoded(uriOf(request)))
                && (mark < 0
                        || parametersIn(queryOf(request))
                                .entrySet()
                                .containsAll(queryIn(address).entrySet()));
    }

    /**
     * Whether a fragment may belong to the page that sent a request: one path lies below the other or they share their last
     * folder, and the variables that both have agree.
     */
    static boolean areKin(Seal seal, HttpServletRequest request) {
        String one = seal.origin();
        String other = originOf(request);
        if (one.isEmpty()) {
            return false;
        }
        String folder = one.substring(0, one.lastIndexOf('/') + 1);
        boolean near = one.equals(other)
                || one.startsWith(other + '/')
                || other.startsWith(one + '/')
                || (folder.length() > 1 && other.equals(folder + other.substring(other.lastIndexOf('/') + 1)));
        List<String> own = variablesOf(request);
        return near
                && seal.variables().stream()
                        .allMatch(variable -> own.contains(variable)
                                || own.stream()
                                        .noneMatch(named ->
                                                named.startsWith(variable.substring(0, variable.indexOf('=') + 1))));
    }

    static Map<String, List<String>> queryIn(String address) {
        int mark = address.indexOf('?');
        return mark < 0 ? Map.of() : parametersIn(address.substring(mark + 1));
    }

    private static Map<String, List<String>> parametersIn(@Nullable String query) {
        MultiValueMap<String, String> parameters = new LinkedMultiValueMap<>();
        for (String pair : StringUtils.tokenizeToStringArray(query, "&", false, true)) {
            String[] parts = pair.replace('+', ' ').split("=", 2);
            parameters.add(unescaped(parts[0]), parts.length == 1 ? "" : unescaped(parts[1]));
        }
        return parameters;
    }

    /** What the browser asked for, which a forward hides. */
    private static String uriOf(HttpServletRequest request) {
        return request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) instanceof String first
                ? first
                : request.getRequestURI();
    }

    private static @Nullable String queryOf(HttpServletRequest request) {
        return request.getAttribute(RequestDispatcher.FORWARD_QUERY_STRING) instanceof String first
                ? first
                : request.getQueryString();
    }

    private static String decoded(String path) {
        return unescaped(path.indexOf(';') < 0 ? path : SESSION_ID.matcher(path).replaceAll(""))
                .replace("?", "%3F");
    }

    private static String unescaped(String text) {
        try {
            return StringUtils.uriDecode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException malformed) {
            return text;
        }
    }
}
