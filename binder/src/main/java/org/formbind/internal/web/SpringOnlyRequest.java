package org.formbind.internal.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.ServletWebRequest;

/** A request without Formbind's own fields, for the handler's model attributes that Spring's binder takes. */
final class SpringOnlyRequest extends HttpServletRequestWrapper {
    private static final Pattern OWN = Pattern.compile(
            ".*\\.(Index|Key|Exact|Untouched|Fixed|Joined|Type|@type|@optional)(\\..*)?", Pattern.DOTALL);

    private final Map<String, String[]> fields;

    private SpringOnlyRequest(HttpServletRequest request) {
        super(request);
        this.fields = new LinkedHashMap<>(request.getParameterMap());
        Set<String> collections = fields.keySet().stream()
                .filter(name -> name.endsWith(".Index") || name.endsWith(".Key"))
                .map(SpringOnlyRequest::rootOf)
                .collect(Collectors.toSet());
        fields.keySet()
                .removeIf(name -> name.startsWith("_formbind.")
                        || OWN.matcher(name).matches()
                        || collections.contains(rootOf(name)));
        // Formats 1 and 2 post a hidden false before a ticked box, and Spring would take that.

        fields.replaceAll((name, values) ->
                Arrays.equals(values, new String[] {"false", "true"}) ? new String[] {"true"} : values);
    }

    static NativeWebRequest of(NativeWebRequest request) {
        return new ServletWebRequest(
                new SpringOnlyRequest(requireNonNull(request.getNativeRequest(HttpServletRequest.class))),
                request.getNativeResponse(HttpServletResponse.class));
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        return Collections.unmodifiableMap(fields);
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(fields.keySet());
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        return fields.get(name);
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = fields.get(name);
        return values == null || values.length == 0 ? null : values[0];
    }

    private static String rootOf(String name) {
        return name.replaceFirst("^[_!]", "").replaceFirst("(?s)(\\[|\\.(Index|Key|Value)\\b).*", "");
    }
}
