package consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.nio.file.Path;
import java.util.jar.JarFile;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;
import org.htmlunit.WebClient;
import org.htmlunit.html.HtmlButton;
import org.htmlunit.html.HtmlPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;

/** Spring MVC on Tomcat with no Boot, under a context path and a servlet path. */
class PlainTest {
    @Test
    void aFormRoundTrips(@TempDir Path folder) throws Exception {
        AnnotationConfigWebApplicationContext spring = new AnnotationConfigWebApplicationContext();
        spring.register(WebConfig.class);
        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir(folder.toString());
        tomcat.setPort(0);
        Context context = tomcat.addContext("/shop", folder.toString());
        Tomcat.addServlet(context, "spring", new DispatcherServlet(spring)).addMapping("/mvc/*");
        tomcat.getConnector().setProperty("address", "localhost");
        tomcat.start();
        try (WebClient browser = new WebClient()) {
            HtmlPage page =
                    browser.getPage("http://localhost:" + tomcat.getConnector().getLocalPort() + "/shop/mvc/grid");
            assertSame(
                    page,
                    page.<HtmlButton>querySelector("[value='remove:grid[0].Value[2]']")
                            .click());
            assertEquals(
                    "{7=[[true, false], []]}",
                    page.getElementById("save").click().getWebResponse().getContentAsString());
        } finally {
            tomcat.stop();
            tomcat.destroy();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.springframework.boot.SpringApplication",
                "jakarta.persistence.Entity",
                "jakarta.validation.Valid",
                "org.springframework.mock.web.MockServletContext",
                "org.assertj.core.api.Assertions"
            })
    void nothingUnaskedForIsOnTheClasspath(String type) {
        assertFalse(ClassUtils.isPresent(type, null));
    }

    @ParameterizedTest
    @CsvSource({
        "org.formbind.FormBinder, org.formbind.binder",
        "org.formbind.dialect.FormbindDialect, org.formbind.dialect"
    })
    void eachJarIsComplete(Class<?> type, String module) throws Exception {
        String path = Path.of(
                        type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
        String file = type.getName().replace('.', '/');
        try (JarFile jar = new JarFile(path);
                JarFile sources = new JarFile(path.replaceFirst("\\.jar$", "-sources.jar"));
                JarFile javadoc = new JarFile(path.replaceFirst("\\.jar$", "-javadoc.jar"))) {
            assertEquals(module, jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"));
            assertNotNull(jar.getEntry("META-INF/spring-configuration-metadata.json"));
            assertNotNull(sources.getEntry(file + ".java"));
            assertNotNull(javadoc.getEntry(file + ".html"));
        }
    }
}
