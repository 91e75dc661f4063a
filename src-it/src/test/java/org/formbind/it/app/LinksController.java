package org.formbind.it.app;

import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseBody;

/** Handlers whose parameters a link or another form could fill. */
@Controller
@RequestMapping("/links")
class LinksController {
    public static class Account {
        private String secret = "s";

        public String getSecret() {
            return secret;
        }

        public void setSecret(String secret) {
            this.secret = secret;
        }
    }

    public static class Note {
        private String title = "t";
        private String secret = "s";

        public String getTitle() {
            return title;
        }

        public void setTitle(String title) {
            this.title = title;
        }

        public String getSecret() {
            return secret;
        }

        public void setSecret(String secret) {
            this.secret = secret;
        }
    }

    @GetMapping("/*")
    String show(@ModelAttribute("doc") Note note) {
        return "links";
    }

    @PostMapping("/renamed")
    @ResponseBody
    String underAnotherName(Note note) {
        return note.title + note.secret;
    }

    @PostMapping("/two")
    @ResponseBody
    String withAnotherAttribute(@ModelAttribute("doc") Note note, Account account) {
        return note.secret + account.secret;
    }
}
