package org.formbind.internal.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.ScalarShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.tree.Budget;
import org.formbind.internal.tree.Post;
import org.formbind.internal.tree.Upload;
import org.jspecify.annotations.Nullable;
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

    void read(Shape shape) throws IOException {
        MediaType type = contentType();
        if (type != null && (type.getSubtype().equals("json") || "json".equals(type.getSubtypeSuffix()))) {
            post.setJson(jsonBody(), type.getCharset());
            if (post.root().isJson()) {
                return;
            }
        } else if (type != null && !isForm(type) && request.getContentLengthLong() > 0) {
            throw unsupported();
        }
        Map<String, String[]> fields = ContainerFailure.wholeParametersOf(request);
        post.addFields(fields);
        if (type != null && type.getType().equals("multipart")) {
            readFiles();
        }
        if (shape instanceof BeanShape bean) {
            readPathVariables(bean, fields);
        }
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
                "The content type " + Budget.quote(String.valueOf(request.getContentType()))
                        + " cannot be read. Send a form, or JSON in a known charset.");
    }

    /** Reads one byte past the limit at most. The body is kept, since a handler may have several forms. */
    private byte[] jsonBody() throws IOException {
        if (request.getAttribute(JSON_BODY) instanceof byte[] body) {
            return body;
        }
        byte[] body = request.getInputStream()
                .readNBytes((int) post.budget().limits().jsonSize().toBytes() + 1);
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
            throw Budget.malformed("The server could not read the parts of the post.");
        }
        return parts;
    }

    /** An empty file that has a name was chosen. For no choice a browser sends neither name nor content. */
    private static Upload upload(@Nullable MultipartFile file, @Nullable Part part) {
        boolean chosen = file != null
                ? StringUtils.hasLength(file.getOriginalFilename()) || !file.isEmpty()
                : StringUtils.hasLength(requireNonNull(part).getSubmittedFileName()) || part.getSize() > 0;
        return new Upload(
                chosen,
                Stream.<Object>concat(Stream.ofNullable(file), Stream.ofNullable(part))
                        .toList());
    }

    /** As with {@code @ModelAttribute}, a path variable fills the property of its name unless a field does. */
    private void readPathVariables(BeanShape bean, Map<String, String[]> fields) {
        if (request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> variables) {
            variables.forEach((name, value) -> {
                Property property = bean.property(name.toString());
                if (property != null
                        && property.shape() instanceof ScalarShape
                        && !property.mapping().generated()
                        && !fields.containsKey(property.name())) {
                    post.addFields(Map.of(property.name(), new String[] {value.toString()}));
                }
            });
        }
    }
}
