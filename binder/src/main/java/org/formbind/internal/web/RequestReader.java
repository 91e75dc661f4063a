package org.formbind.internal.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.read.Post;
import org.formbind.internal.read.Refusals;
import org.formbind.internal.read.Upload;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.WebUtils;

/** Puts what a servlet request holds into a post. */
record RequestReader(HttpServletRequest request, Post post) {
    private static final String JSON_BODY = RequestReader.class.getName() + ".json";

    static Map<String, String> pathVariablesOf(HttpServletRequest request) {
        Map<String, String> texts = new LinkedHashMap<>();
        if (request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> variables) {
            variables.forEach((name, value) -> texts.put(name.toString(), String.valueOf(value)));
        }
        return texts;
    }

    /**
     * Reads the request.
     *
     * @param withBody whether a body that is no form is this post's to read
     * @param skipped values of the query that are left out
     */
    void read(boolean withBody, Map<String, List<String>> skipped) throws IOException {
        post.setVariables(pathVariablesOf(request));
        MediaType type = contentType();
        if (withBody && type != null && (type.getSubtype().equals("json") || "json".equals(type.getSubtypeSuffix()))) {
            post.setJson(jsonBody(), type.getCharset());
            if (post.root().isJson()) {
                return;
            }
        } else if (withBody && (type == null || !isForm(type)) && hasBody(type != null)) {
            throw unsupported();
        }
        post.addFields(without(skipped, ContainerFailure.wholeParametersOf(request)));
        if (type != null && type.getType().equals("multipart")) {
            readFiles();
        }
    }

    /** A chunked body has no length, and over HTTP/2 no header says that it is chunked. */
    private boolean hasBody(boolean typed) throws IOException {
        long length = request.getContentLengthLong();
        return length > 0
                || (length < 0
                        && (typed || request.getHeader(HttpHeaders.TRANSFER_ENCODING) != null)
                        && request.getInputStream().read() >= 0);
    }

    /** A container lists the values of the query before those of the body. */
    private static Map<String, String[]> without(Map<String, List<String>> skipped, Map<String, String[]> fields) {
        if (skipped.isEmpty()) {
            return fields;
        }
        Map<String, String[]> rest = new LinkedHashMap<>(fields);
        skipped.forEach((name, values) -> rest.computeIfPresent(
                name, (unused, all) -> Arrays.copyOfRange(all, Math.min(values.size(), all.length), all.length)));
        return rest;
    }

    private @Nullable MediaType contentType() {
        String header = request.getContentType();
        try {
            return StringUtils.hasText(header) ? MediaType.parseMediaType(header) : null;
        } catch (InvalidMediaTypeException e) {
            throw unsupported();
        }
    }

    private static boolean isForm(MediaType type) {
        return type.equalsTypeAndSubtype(MediaType.APPLICATION_FORM_URLENCODED)
                || type.getType().equals("multipart");
    }

    private RefusedPostException unsupported() {
        return new RefusedPostException(
                HttpServletResponse.SC_UNSUPPORTED_MEDIA_TYPE,
                "The content type " + Quotes.of(String.valueOf(request.getContentType()))
                        + " cannot be read. Send a form, or JSON in a known charset.");
    }

    /** Reads one byte past the limit at most. The body is kept, since a handler may have several forms. */
    private byte[] jsonBody() throws IOException {
        if (request.getAttribute(JSON_BODY) instanceof byte[] body) {
            return body;
        }
        byte[] body = request.getInputStream()
                .readNBytes((int) post.counter().limits().jsonSize().toBytes() + 1);
        request.setAttribute(JSON_BODY, body);
        return body;
    }

    private void readFiles() throws IOException {
        MultipartRequest multipart = WebUtils.getNativeRequest(request, MultipartHttpServletRequest.class);
        MultiValueMap<String, MultipartFile> files =
                multipart == null ? new LinkedMultiValueMap<>() : multipart.getMultiFileMap();
        MultiValueMap<String, Part> parts = fileParts();
        Set<String> names = new LinkedHashSet<>(files.keySet());
        names.addAll(parts.keySet());
        for (String name : names) {
            List<MultipartFile> asFiles = files.getOrDefault(name, List.of());
            List<Part> asParts = parts.getOrDefault(name, List.of());
            for (int i = 0; i < Math.max(asFiles.size(), asParts.size()); i++) {
                post.addUpload(
                        name,
                        upload(i < asFiles.size() ? asFiles.get(i) : null, i < asParts.size() ? asParts.get(i) : null));
            }
        }
    }

    private MultiValueMap<String, Part> fileParts() throws IOException {
        MultiValueMap<String, Part> parts = new LinkedMultiValueMap<>();
        try {
            request.getParts().stream()
                    .filter(part -> part.getSubmittedFileName() != null)
                    .forEach(part -> parts.add(part.getName(), part));
        } catch (ServletException e) {
            throw Refusals.malformed("The server could not read the parts of the post.");
        }
        return parts;
    }

    /** An empty file that has a name was chosen. For no choice a browser sends neither name nor content. */
    private static Upload upload(@Nullable MultipartFile file, @Nullable Part part) {
        boolean chosen = file != null
                ? StringUtils.hasLength(file.getOriginalFilename()) || !file.isEmpty()
                : StringUtils.hasLength(requireNonNull(part).getSubmittedFileName()) || part.getSize() > 0;
        String name =
                file != null ? file.getOriginalFilename() : requireNonNull(part).getSubmittedFileName();
        return new Upload(
                chosen,
                requireNonNullElse(name, ""),
                Stream.<Object>concat(Stream.ofNullable(file), Stream.ofNullable(part))
                        .toList());
    }
}
