package org.formbind.internal.seal;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.formbind.internal.state.Seal;
import org.jspecify.annotations.Nullable;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;

/** Works out the addresses that a sealed form can be posted to, and compares a request's address with them. */
public final class Addresses {
    private static final Pattern ABSOLUTE = Pattern.compile("(?:[a-zA-Z][\\w+.-]*:)?//([^/]*?)(?::\\d+)?(/.*)?");
    private static final Pattern SESSION_ID = Pattern.compile("(?i);jsessionid=[^/]*");

    /** These mean something else when they are decoded, so they stay encoded. */
    private static final Pattern RESERVED = Pattern.compile("(?i)%(3B|2F|3F|25(?=3B|2F|3F|25))");

    private Addresses() {}

    /**
     * Where a form with this action posts, as path and query. With none, it is the page's own. Another host's address stays whole, and
     * so matches no request.
     *
     * @param base the {@code href} of the page's {@code base} element, if it has one
     */
    public static String of(HttpServletRequest page, @Nullable String base, @Nullable String action) {
        String target = action == null ? "" : action.strip().split("#", 2)[0];
        if (target.isEmpty()) {
            String query = queryStringOf(page);
            return Seal.OWN_ADDRESS + decoded(uriOf(page)) + (query == null ? "" : "?" + query);
        }
        int mark = target.indexOf('?');
        String from = base == null
                ? uriOf(page)
                : resolve(page, uriOf(page), base.strip().split("[?#]", 2)[0]);
        return decoded(resolve(page, from, mark < 0 ? target : target.substring(0, mark)))
                + (mark < 0 ? "" : target.substring(mark));
    }

    /** Whether an address from {@link #of} leads to this application's host. */
    public static boolean isLocal(String address) {
        return address.startsWith(Seal.OWN_ADDRESS) || (address.startsWith("/") && !address.startsWith("//"));
    }

    /** Resolves a path as a browser does. */
    private static String resolve(HttpServletRequest page, String from, String path) {
        Matcher absolute = ABSOLUTE.matcher(path);
        if (absolute.matches()) {
            return absolute.group(1).equalsIgnoreCase(page.getServerName())
                    ? requireNonNullElse(absolute.group(2), "/")
                    : path;
        }
        return path.isEmpty()
                ? from
                : path.startsWith("/")
                        ? path
                        : StringUtils.cleanPath(
                                from.replaceFirst("[^/]*$", "") + path + (path.matches("(.*/)?\\.\\.?") ? "/" : ""));
    }

    /** The path of a request within the application. */
    public static String originOf(HttpServletRequest request) {
        String path = decoded(uriOf(request));
        String context = decoded(request.getContextPath());
        return path.startsWith(context) ? path.substring(context.length()) : path;
    }

    /** The parameters of a request's query, with commas between the values of one. */
    public static Map<String, String> queryOf(HttpServletRequest request) {
        Map<String, String> all = new LinkedHashMap<>();
        parametersIn(queryStringOf(request)).forEach((name, values) -> all.put(name, String.join(",", values)));
        return all;
    }

    /** The path that a request went to, as a seal would have it. */
    static String pathOf(HttpServletRequest request) {
        return decoded(uriOf(request));
    }

    static String pathIn(String address) {
        return StringUtils.trimLeadingCharacter(address, Seal.OWN_ADDRESS.charAt(0))
                .split("\\?", 2)[0];
    }

    /**
     * Whether the request went to the address. It may have more in its query, but nothing else under the same names. A trailing slash
     * makes no difference, since a filter may have trimmed it.
     */
    public static boolean matches(String address, boolean exact, HttpServletRequest request) {
        String path = exact
                ? pathOf(request)
                : unescaped(uriWithoutSession(uriOf(request))).replace("?", "%3F");
        return withoutEndingSlash(pathIn(address)).equals(withoutEndingSlash(path))
                && (address.indexOf('?') < 0
                        || parametersIn(queryStringOf(request))
                                .entrySet()
                                .containsAll(queryIn(address).entrySet()));
    }

    /** Whether a request is near the one that rendered a fragment: one path lies below the other, or both are in one folder. */
    static boolean isNear(String origin, HttpServletRequest request) {
        String path = withoutEndingSlash(originOf(request));
        String folder = origin.substring(0, origin.lastIndexOf('/') + 1);
        return !origin.isEmpty()
                && (origin.equals(path)
                        || origin.startsWith(path + '/')
                        || path.startsWith(origin + '/')
                        || (folder.length() > 1 && path.equals(folder + path.substring(path.lastIndexOf('/') + 1))));
    }

    /** Whether an address of a page is the one that rendered a fragment. */
    static boolean isOrigin(String address, String origin, HttpServletRequest request) {
        return pathIn(address).equals(decoded(request.getContextPath()) + origin);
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

    private static @Nullable String queryStringOf(HttpServletRequest request) {
        return request.getAttribute(RequestDispatcher.FORWARD_QUERY_STRING) instanceof String first
                ? first
                : request.getQueryString();
    }

    private static String decoded(String path) {
        return unescaped(RESERVED.matcher(uriWithoutSession(path))
                .replaceAll(found -> "%25" + found.group(1).toUpperCase(Locale.ROOT)));
    }

    private static String uriWithoutSession(String uri) {
        return SESSION_ID.matcher(uri).replaceAll("");
    }

    private static String withoutEndingSlash(String path) {
        return StringUtils.trimTrailingCharacter(path, '/');
    }

    private static String unescaped(String text) {
        try {
            return StringUtils.uriDecode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException malformed) {
            return text;
        }
    }
}
