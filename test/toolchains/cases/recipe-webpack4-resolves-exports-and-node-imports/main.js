import Queue from "p-queue";
new Queue().on("queued", (size) => console.log("queued", size)).add();
