Counts for ever in three cells
+[>+++++[>+++++++[->+<]<-]<]
