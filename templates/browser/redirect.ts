// The script of the pages that lead to the latest version. Unlike a refresh, it keeps the anchor.
location.replace(document.currentScript!.dataset.to + location.search + location.hash);
