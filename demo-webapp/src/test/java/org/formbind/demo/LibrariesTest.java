package org.formbind.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;

/** The gallery's third-party scripts, which are too new for HtmlUnit. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT, properties = "logging.level.root=warn")
class LibrariesTest {
    private static final File DRIVER = new File("/usr/bin/chromedriver");

    @Test
    void tomSelectWorksInAddedRowsAndSourcesAreColoured(@Value("${local.server.port}") int port) {
        assumeTrue(DRIVER.canExecute() || Boolean.getBoolean("chromium.required"), "Chromium is not installed");
        ChromeDriver browser = new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(DRIVER).build(),
                new ChromeOptions()
                        .addArguments(
                                "--headless",
                                "--no-sandbox",
                                "--disable-background-networking",
                                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost"));
        try {
            browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(10));
            browser.get("http://localhost:" + port + "/choices");
            browser.findElement(By.className("bind-add")).click();
            WebElement added = browser.findElement(By.cssSelector("[data-formbind-row*=new_]"));
            assertThat(browser.switchTo().activeElement().getDomAttribute("role"))
                    .isEqualTo("combobox");
            added.findElement(By.cssSelector(".ts-dropdown [data-value=Naples]"))
                    .click();
            added.findElement(By.cssSelector("[type=number]")).sendKeys(Keys.chord(Keys.CONTROL, "a"), "3", Keys.ENTER);
            assertThat(browser.findElement(By.id("bound")).getText())
                    .isEqualToIgnoringWhitespace(
                            "{\"concerts\":[{\"city\":\"Oslo\",\"nights\":2},{\"city\":\"Naples\",\"nights\":3}]}");
            assertThat(browser.findElement(By.cssSelector(".language-java .hljs-keyword"))
                            .getText())
                    .isEqualTo("class");

            browser.get("http://localhost:" + port + "/order");
            browser.findElement(By.cssSelector("[value='add:lines']")).click();
            browser.switchTo().activeElement().sendKeys("no. 19999");
            browser.findElement(By.cssSelector(".ts-dropdown [data-value='19999']"))
                    .click();
            browser.findElement(By.xpath("//b[@id='total'][.='342.50']"));
            browser.executeScript(
                    "const rows = document.querySelectorAll('tr[data-formbind-row]'); rows[0].before(rows[3])");
            browser.findElement(By.id("save")).click();
            browser.findElement(By.id("saved"));
            assertThat(browser.findElement(By.cssSelector(".live ol")).getText())
                    .isEqualTo("lines[0] added: 1 × Mint tin no. 19999");
        } finally {
            browser.quit();
        }
    }
}
