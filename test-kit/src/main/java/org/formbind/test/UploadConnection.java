package org.formbind.test;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.htmlunit.WebConnection;
import org.htmlunit.WebRequest;
import org.htmlunit.WebResponse;
import org.htmlunit.util.KeyDataPair;
import org.htmlunit.util.NameValuePair;
import org.htmlunit.util.WebConnectionWrapper;

/** Hands the files of a multipart form to {@code MockMvc}. Spring's connection fails on a part that has no file on disk. */
final class UploadConnection extends WebConnectionWrapper {
    UploadConnection(WebConnection mockMvc) {
        super(mockMvc);
    }

    @Override
    public WebResponse getResponse(WebRequest request) throws IOException {
        List<Path> written = new ArrayList<>();
        try {
            if (request.getRequestParameters().stream().anyMatch(KeyDataPair.class::isInstance)) {
                List<NameValuePair> fields = new ArrayList<>();
                for (NameValuePair field : request.getRequestParameters()) {
                    fields.add(
                            field instanceof KeyDataPair part && (part.getFile() == null || part.getData() != null)
                                    ? onDisk(part, written)
                                    : field);
                }
                request.setRequestParameters(fields);
            }
            return super.getResponse(request);
        } finally {
            for (Path file : written) {
                Files.delete(file);
            }
        }
    }

    private static KeyDataPair onDisk(KeyDataPair part, List<Path> written) throws IOException {
        Path path = Files.createTempFile("formbind", null);
        written.add(path);
        Files.write(path, requireNonNullElse(part.getData(), new byte[0]));
        // The value is the file's name too. HtmlUnit 4 keeps it only there when the file is not on disk.
        String name = requireNonNullElse(part.getFileName(), part.getValue());
        return new KeyDataPair(
                part.getName(),
                new Upload(path, name),
                name,
                requireNonNullElse(part.getMimeType(), "application/octet-stream"),
                StandardCharsets.UTF_8);
    }

    /** A temporary file under the name that the user's file has. */
    private static final class Upload extends File {
        private static final long serialVersionUID = 1L;

        private final String name;

        Upload(Path path, String name) {
            super(path.toString());
            this.name = name;
        }

        @Override
        public String getName() {
            return name;
        }
    }
}
